// Package page connects a panel to the browser's main thread.
package page
