package search

import (
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
)

// Older names, which package prove uses.
type DominateOptions = smallset.DominateOptions

const Local = engine.Local

var Dominate = smallset.Dominate
