// Package termination defines an Analyzer that tells whether each loop ends.
//
// # Analyzer termination
//
// termination: report loops that do not end
//
// It reports a loop whose test can never end it:
//
//	for i := uint8(0); i <= 255; i++ { // i <= 255 is always true
//
// a loop whose test can end it only by overflow:
//
//	for i := len(v) - 1; i >= 0; i++ { // i moves away from its bound
//
// and a loop that hangs for some input, which it names:
//
//	for port := lo; port <= hi; port++ { // never ends when hi is 65535
//
// Loops that are endless on purpose, such as a server's, are not reported.
// To silence one loop, write on its line or on the line above:
//
//	//loopterm:ignore reason
//
// To demand a proof that a loop ends, or every loop of a function:
//
//	//loopterm:terminates
package termination
