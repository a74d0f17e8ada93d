//go:build !amd64 || purego

package level

import "plateau/core/search/internal/network"

func newVector(*network.Network, form) table { return nil }
