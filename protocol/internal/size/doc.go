// Package size holds size estimation and its variants.
//
// Each has two files. One, such as coin.go, is the agent and its rules, and is
// shown in the page as it stands. The other, coin_description.go, says how a
// run of it starts, ends and is shown.
//
// Start with size.go, which reads beside section 3.2 of Doty and Eftekhari,
// arXiv:1808.08913.
package size
