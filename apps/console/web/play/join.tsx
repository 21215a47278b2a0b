import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ask } from '../connection.js';
import { view } from '../store.js';

const NAME_KEY = 'arenakit.name';

function join(round: string, name: string): Promise<boolean> {
  const locale = /^[a-z]{2,3}(_[a-z0-9]{2,8})?/.exec(
    navigator.language.toLowerCase().replace('-', '_'),
  );
  return ask({ type: 'play', round, name, locale: locale?.[0] });
}

/** Joins a round. It first asks for a name, unless the player is already on the server. */
export function PlayButton({ round }: { readonly round: string }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [name, setName] = useState(() => localStorage.getItem(NAME_KEY) ?? 'Guest');

  function submit(event: Event): void {
    event.preventDefault();
    localStorage.setItem(NAME_KEY, name);
    dialog.current?.close();
    void join(round, name);
  }

  if (view.screen.value) {
    return (
      <button class="primary" onClick={() => void join(round, name)}>
        Join
      </button>
    );
  }
  return (
    <>
      <button class="primary" onClick={() => dialog.current?.showModal()}>
        Play
      </button>
      <dialog ref={dialog} aria-label="Play">
        <form onSubmit={submit}>
          <h2>Join as a player</h2>
          <label>
            Your name
            <input
              required
              pattern="\w{1,15}"
              title="1 to 15 letters, digits or underscores"
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </label>
          <p>Others see it with a + before it. You play by the same rules as they do.</p>
          <div class="actions">
            <button type="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button class="primary">Join</button>
          </div>
        </form>
      </dialog>
    </>
  );
}
