const MAX_CACHED_RESULTS = 4096;

/**
 * Caches the results of a pure function. The cache never changes a result, so engines can share it.
 */
export function memoized<T extends object | boolean>(
  work: (input: string) => T,
): (input: string) => T {
  const answers = new Map<string, T>();
  return (input) => {
    let answer = answers.get(input);
    if (answer === undefined) {
      if (answers.size >= MAX_CACHED_RESULTS) answers.clear();
      answers.set(input, (answer = work(input)));
    }
    return answer;
  };
}
