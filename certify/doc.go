// Package certify reads and checks certificates for rank-modulation rewrite
// codes. It is the only code that a sceptic must read: with its own internal
// packages it imports the standard library alone, works out costs and bounds for
// itself, and trusts nothing that a certificate says about how it was found.
//
// A state is an order of n cells, highest charge first. State v dominates state
// u if no cell falls more than r places from u to v. A code gives every state
// one of k symbols so that the states of each symbol dominate all states; k(n,r)
// is the largest such k, and γ(n,r) the size of a smallest dominating set.
//
// [ReadDocument] reads a certificate of any kind, and its Check method returns nil
// only if the claim holds. The formats and lemmas are in notes/formats,
// notes/model.md and notes/variants.md.
//
// # What a sceptic reads
//
// Each item gives a claim, the functions that decide it, and the files that they use.
// Where they call a function of another item, that item must be read too. Every item
// rests on the first.
//
//   - Reading any file, by [ReadDocument]: text.go, json.go, format.go, kinds.go,
//     errors.go and words.go.
//   - A code listed in full, so k(n,r) ≥ K, by readCode and [Code.Check]: symbols.go,
//     code.go, reach.go and limit.go.
//   - A compact code, by readCompact and [Compact.Check]: compact_format.go, compact.go,
//     compact_limits.go, compact_orbits.go, compact_group.go, compact_stabiliser.go,
//     compact_rows.go, compact_few.go, compact_stack.go, compact_climb.go,
//     compact_choices.go, compact_memory.go, compact_shifts.go, code.go, reach.go and
//     limit.go.
//   - The size of a dominating set, by [Compact.Set]: compact_set.go, compact_listing.go,
//     compact_limits.go, compact_orbits.go, compact_group.go, compact_stabiliser.go,
//     compact_stack.go and compact_shifts.go.
//   - γ(n,r) ≥ Size, by readBoundFile and [Bound.Check]: bound_format.go, bound.go and
//     bound_count.go. That is all for a proof by counting.
//   - A split into cases, by checkSplit: bound_walk.go, bound_move.go, bound_replay.go,
//     bound_share.go, bound_count.go, and for a case with a SAT proof, bound_formula.go.
//   - A join of derived sets, by checkJoin: bound_join.go, internal/join, bound_share.go,
//     bound.go and bound_count.go.
//   - A code that leaves states unused, by readPartialCode and [PartialCode.Check]:
//     partial.go, symbols.go and reach.go.
//   - No such code has more symbols, by readPartialBound and [PartialBound.Check]:
//     partial_bound_format.go, partial_bound.go, partial_cases.go and bound_format.go.
//   - A mean cost, by readAverageCode and [AverageCode.Costs]: average_format.go,
//     average.go, symbols.go and reach.go.
//   - A SAT proof within a bound, by checkRefutation: proof.go and internal/lrat. There,
//     only the check and its store of lemmas have a say in whether a step is valid.
//   - A code is optimal, by [Known.Judge]: optimal.go, limit.go, partial_limit.go and
//     average.go, with the items for the code and for any bound used.
//   - Nothing, for the file of a hashed code, by readHashed and [HashedCode.Check]: hashed.go.
//
// Which symbol each state of a compact code has is in compact_listing.go. No check of a
// code needs that. Only provers use bound_view.go.
//
// No certificate depends on proof_files.go or internal/drat, which read DIMACS
// and DRAT and trim proofs for [CheckProof] and its kin.
package certify
