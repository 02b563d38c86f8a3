package cli

import "github.com/okabe-walls/okabe/internal/app/batch"

// shardFlag is --shard.
type shardFlag batch.Shard

func (s *shardFlag) String() string { return "" }
func (s *shardFlag) Type() string   { return "i/n" }

func (s *shardFlag) Set(text string) error {
	shard, err := batch.ParseShard(text)
	*s = shardFlag(shard)
	return err
}
