package resources

import (
	"bytes"
	_ "embed" // for the samples
)

// Sample is a built-in project, as a CSV task list.
type Sample struct {
	Title, Description string
	// FileName is the name to read Data under.
	FileName string
	Data     []byte
}

var (
	//go:embed samples/house.csv
	house []byte
	//go:embed samples/plant-shutdown.csv
	plantShutdown []byte
	//go:embed samples/software-release.csv
	softwareRelease []byte
)

// Samples returns the built-in projects, the simplest first. Each overloads some trades if all work starts
// as early as it can, and fits its crews if it takes somewhat longer.
func Samples() []Sample {
	return []Sample{
		{"House", "A family house and garage, built by six trades and one excavator", "house.csv", bytes.Clone(house)},
		{"Plant shutdown", "A refinery unit overhauled in seven-day weeks, with three cranes", "plant-shutdown.csv", bytes.Clone(plantShutdown)},
		{"Software release", "Four features of an online shop that compete for one team", "software-release.csv", bytes.Clone(softwareRelease)},
	}
}
