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
// notes/model.md, notes/bounds.md and notes/variants.md.
//
// # What a sceptic reads
//
// Every claim rests on the reading of its file (text.go, json.go, format.go,
// kinds.go, errors.go) and on the numbering of states and their shifts (words.go).
// Beyond those:
//
//   - A code listed in full, so k(n,r) ≥ K, by [CheckCode]: symbols.go, code.go
//     and reach.go.
//   - A [Compact] code: compact_format.go, compact.go, compact_limits.go, compact_orbits.go
//     and compact_group.go. The check by orbits adds compact_stabiliser.go and
//     compact_rows.go. A part outside its limits goes to compact_shifts.go instead, and a
//     listed part to CheckCode, both with code.go and reach.go. Which symbol each state has is
//     in compact_listing.go, which no verdict needs.
//   - γ(n,r) ≥ Size, by [CheckBound]: bound_format.go, bound.go and limit.go. If it
//     is by counting, bound_count.go. If by a split into cases, bound_walk.go,
//     bound_move.go and bound_replay.go, and where a case has a SAT proof,
//     bound_formula.go and the LRAT checker. If by a join of derived sets,
//     bound_join.go and internal/join. Only provers use bound_view.go.
//   - A code is optimal among those that give every state a symbol, by
//     [DeriveLimit]: limit.go, and the files for the code and for any bound used.
//   - A code that leaves states unused, by [CheckPartialCode]: partial.go,
//     symbols.go and reach.go.
//   - No such code has more symbols, by [CheckPartialBound] and [DerivePartialLimit]:
//     partial_bound_format.go, partial_bound.go, partial_cases.go, partial_limit.go
//     and the LRAT checker.
//   - A mean cost and its bound, by [CheckAverageCode] and [DeriveMeanBound]:
//     average_format.go, average.go, symbols.go and reach.go.
//
// The LRAT checker is proof.go, internal/lrat/check.go and internal/lrat/lemmas.go.
// The rest of that folder reads steps and enforces limits, and has no say in whether
// a step is valid.
//
// No certificate depends on proof_files.go or internal/drat, which read DIMACS
// and DRAT and trim proofs for [CheckProof] and its kin.
package certify
