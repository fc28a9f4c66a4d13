package paneltest

import (
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/snapshot"
)

func (h host) ReleaseStage()                  { h.b.Releases++ }
func (h host) TakePicture()                   { h.b.queue(event.Event{Action: snapshot.Taken, X: 1}) }
func (h host) SavePicture(name, words string) { h.b.Saved[name] = words }
func (h host) Published() string              { return h.b.published }
func (h host) StorePublished(address string)  { h.b.published = address }
