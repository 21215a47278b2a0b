const MOST_KEPT = 4096;

/** Remembers the answers of a pure function. No result depends on what it holds, so engines share it. */
export function memoized<T extends object | boolean>(
  work: (input: string) => T,
): (input: string) => T {
  const answers = new Map<string, T>();
  return (input) => {
    let answer = answers.get(input);
    if (answer === undefined) {
      if (answers.size >= MOST_KEPT) answers.clear();
      answers.set(input, (answer = work(input)));
    }
    return answer;
  };
}
