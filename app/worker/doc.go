// Package worker connects a session to the web worker that it runs in.
package worker
