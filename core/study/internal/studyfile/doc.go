// Package studyfile reads and writes the .plateau file, which docs/study-format.md describes.
//
// Its types are the JSON of the latest version. They are apart from the public types so that those can change
// while every saved file still opens: add optional fields freely, and raise Version for any change that an
// older release would misread. Read migrates older versions, and checks all that it can without a model.
//
// A file holds no periods and no scaled amounts, as a later model may count otherwise. Times are moments
// (see package worktime), amounts are people or machines, and tasks and resources have keys to be found by.
// An Encoder puts a model's values into those terms, and a Decoder takes them into any model.
package studyfile
