// Package stage draws the agents with Ebitengine. It lives in an iframe, holds
// no state of the run, and can be thrown away and started again at any moment.
package stage
