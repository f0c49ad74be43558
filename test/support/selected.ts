/** A selection's claim as plain fields. */
export function fieldsOfSelected({ claim }) {
  const found = claim.groups.map((group) => ({ ...group, disc: group.cover.disc, multiplicity: group.discs.length }));
  return { found, isComplete: claim.isComplete };
}
