const NAMES = ['Aspen', 'Birch', 'Cedar', 'Dogwood', 'Elm', 'Fir', 'Ginkgo', 'Hazel'];

/** Returns the names Aspen to Hazel, then Aspen2 to Hazel2, and so on. */
export function botNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const lap = Math.floor(index / NAMES.length);
    return `${NAMES[index % NAMES.length]}${lap > 0 ? lap + 1 : ''}`;
  });
}
