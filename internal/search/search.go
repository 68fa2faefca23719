// Package search joins the parts of the search for the commands.
package search

import (
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

type (
	Options         = portfolio.Options
	Result          = portfolio.Result
	Status          = portfolio.Status
	Journal         = portfolio.Journal
	Trial           = portfolio.Trial
	Estimate        = portfolio.Estimate
	Shard           = portfolio.Shard
	DominateOptions = smallset.DominateOptions
	Engine          = engine.Name
	Refutation      = engine.Refutation
	Work            = tuning.Work
)

const (
	Auto, Local, Backtrack, SAT              = engine.Auto, engine.Local, engine.Backtrack, engine.SAT
	ByBound, ByExhaustion, ByProof, BySolver = engine.ByBound, engine.ByExhaustion, engine.ByProof, engine.BySolver
	Interrupted, Reached                     = portfolio.Interrupted, portfolio.Reached
	Impossible, Exhausted                    = portfolio.Impossible, portfolio.Exhausted
)

var (
	Find        = portfolio.Find
	FirstShape  = portfolio.FirstShape
	Literals    = portfolio.Literals
	Dominate    = smallset.Dominate
	ParseEngine = engine.Parse
)
