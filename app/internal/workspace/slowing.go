package workspace

import "plateau/core/study"

// SetStretch lets tasks that need more than there ever is take longer, or no longer.
func (w *Workspace) SetStretch(on bool) { w.set(func(s *study.WhatIf) { s.Options.Stretch = on }) }

// SetPause lets tasks pause, and started work be resumed later, or no longer.
func (w *Workspace) SetPause(on bool) { w.set(func(s *study.WhatIf) { s.Options.Pause = on }) }
