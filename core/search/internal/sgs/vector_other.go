//go:build !amd64 || purego

package sgs

import "plateau/core/search/internal/network"

func newVector(*network.Network) vectorPlacer { return nil }
