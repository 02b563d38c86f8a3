package cli

import (
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func elasticCheckSummary(*terminal.Page, *job.CheckResult) {}
