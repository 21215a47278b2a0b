import { Client, createHeadlessHost, HeadlessPlayer } from 'arenakit/headless';
import { movementEffectsOf } from '#headless/physics/movement-effects.js';
import { PlayerMotion } from '#headless/physics/player-motion.js';
import { Walker } from '#headless/walker.js';
import {
  buildCourse,
  COURSES,
  headingOf,
  prismarineRunner,
  START,
  type Course,
} from '../../packages/test-support/src/physics-courses.fixture.js';
import type { Benchmark } from '../benchmark.js';
import { timeInterleaved } from '../instruments.js';

type Simulation = 'motion' | 'walker' | 'prismarine';

/** Each function runs the course once, and returns the x at which the player ends. */
async function runnersOf(course: Course): Promise<Record<Simulation, () => number>> {
  const host = await createHeadlessHost();
  const player = new HeadlessPlayer(host, { name: 'Bot' });
  buildCourse(player.world, course);
  host.connect(player);
  for (const [type, level] of Object.entries(course.effects ?? {}))
    player.addEffect(type, { seconds: 60, amplifier: level - 1 });
  const controls = course.keys.map((keys) => {
    const { jump = false, sneak = false, sprint = false } = keys;
    const { x, z } = headingOf(keys);
    return { x, z, jump, sneak, sprint };
  });
  const motion = new PlayerMotion(player.world);
  motion.effects = movementEffectsOf(player.effects, player.food);
  const walker = new Walker(new Client(player));
  const prismarine = prismarineRunner(course);
  return {
    motion() {
      motion.reset(START);
      for (const keys of controls) motion.step(keys);
      return motion.x;
    },
    walker() {
      player.teleport(START);
      player.setHealth(20);
      for (const { x, z, jump, sneak, sprint } of controls) {
        walker.keys.x = x;
        walker.keys.z = z;
        walker.keys.jump = jump;
        walker.keys.sprint = sprint;
        player.sneaking = sneak;
        walker.step();
      }
      return player.location.x;
    },
    prismarine() {
      let end = NaN;
      prismarine(({ x }) => (end = x));
      return end;
    },
  };
}

export default {
  title: "A bot's physics step, beside prismarine-physics",
  size: 50,
  of: 'runs of every course',
  async measure(size) {
    const courses = await Promise.all(COURSES.map(runnersOf));
    courses.forEach(({ motion, walker, prismarine }, index) => {
      if ([motion(), walker()].every((x) => Math.abs(x - prismarine()) < 0.05)) return;
      throw new Error(`The simulations disagree on the course "${COURSES[index]?.name}".`);
    });
    const workload = (simulation: Simulation) => (): void => {
      for (let run = 0; run < size; run++) for (const course of courses) course[simulation]();
    };
    const { motion, walker, prismarine } = timeInterleaved({
      motion: workload('motion'),
      walker: workload('walker'),
      prismarine: workload('prismarine'),
    });
    const steps = size * COURSES.reduce((sum, { keys }) => sum + keys.length, 0);
    return {
      cost: { label: 'All steps', value: motion, unit: 'ms' },
      figures: [
        { label: 'A step', value: (motion * 1000) / steps, unit: 'µs' },
        { label: 'A step of prismarine-physics', value: (prismarine * 1000) / steps, unit: 'µs' },
        {
          label: 'A step, over prismarine-physics',
          value: motion / prismarine,
          unit: '×',
          atMost: 0.2,
        },
        { label: "The same with the host's move", value: walker / prismarine, unit: '×' },
      ],
    };
  },
} satisfies Benchmark;
