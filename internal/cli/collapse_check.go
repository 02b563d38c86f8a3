package cli

import (
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func collapseCheckSummary(*terminal.Page, *job.CheckResult) {}
