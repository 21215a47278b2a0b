import { randomUUID } from 'node:crypto';

const ANSWER_MS = 2000;

/** Questions to other servers that await their answers. */
export class Questions<Answer> {
  readonly #open = new Map<string, (answer: Answer) => void>();

  /** `post` sends it under an id. `silence` is the answer after two seconds without one. */
  ask(post: (id: string) => unknown, silence: Answer, id: string = randomUUID()): Promise<Answer> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.answer(id, silence), ANSWER_MS);
      this.#open.set(id, (answer) => {
        clearTimeout(timer);
        this.#open.delete(id);
        resolve(answer);
      });
      post(id);
    });
  }

  /** Only the first counts. */
  answer(id: string, answer: Answer): void {
    this.#open.get(id)?.(answer);
  }
}
