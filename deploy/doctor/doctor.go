// Package doctor checks an installation's settings and dependencies, and says what to mend.
package doctor
