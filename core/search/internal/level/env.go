package level

import (
	"os"
	"strconv"
)

func Env(k string, d float64) float64 {
	if s := os.Getenv(k); s != "" {
		v, _ := strconv.ParseFloat(s, 64)
		return v
	}
	return d
}
