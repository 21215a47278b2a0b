const HEALTH_PORT = 25_581;
/** This is longer than the default limits for draining and for stopping together. */
const STOP_SECONDS = 1000;
const COMMAND = ['node_modules/arenakit/dist/cli/main.js', 'serve', 'src/game.ts'];
const PROBE = `fetch('http://127.0.0.1:${HEALTH_PORT}/ready').then((answer) => process.exit(answer.ok ? 0 : 1))`;

const dockerfile = (id: string): string => `# docker build -t ${id} .
# docker run -dit --name ${id} --init --restart on-failure --stop-timeout ${STOP_SECONDS} \\
#   -p 25565:25565 -v ${id}-data:/data ${id}

# The full image has git, which npm needs for a dependency on a git URL.
FROM node:22 AS install
WORKDIR /app
COPY package.json package-lock.json *.tgz ./
RUN npm ci --omit=dev

FROM node:22-slim
WORKDIR /app
COPY . .
COPY --from=install /app/node_modules node_modules
RUN mkdir /data && chown node:node /data
USER node
VOLUME /data
ENV ARENAKIT_DATA=/data \\
    ARENAKIT_ADDRESS=0.0.0.0 \\
    ARENAKIT_HEALTH_PORT=${HEALTH_PORT} \\
    ARENAKIT_PRINT_CONSOLE_TOKEN=false
EXPOSE 25565
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \\
    CMD ["node", "-e", "${PROBE}"]
# Node runs the server itself. npx, npm or a shell would not pass SIGTERM on.
CMD [${['node', ...COMMAND].map((word) => `"${word}"`).join(', ')}]
`;

const unit = (
  id: string,
): string => `# Copy the project to /opt/${id}, and this file to /etc/systemd/system.
[Unit]
Description=${id}, an arenakit server
Wants=network-online.target
After=network-online.target

[Service]
User=arenakit
WorkingDirectory=/opt/${id}
# Node runs the server itself. npx, npm or a shell would not pass SIGTERM on.
ExecStart=/usr/bin/env node ${COMMAND.join(' ')}
StateDirectory=${id}
StateDirectoryMode=0700
Environment=ARENAKIT_DATA=/var/lib/${id}
Environment=ARENAKIT_ADDRESS=0.0.0.0
Environment=ARENAKIT_HEALTH_PORT=${HEALTH_PORT}
Environment=ARENAKIT_PRINT_CONSOLE_TOKEN=false
# This optional file can hold secrets, and wins over the lines above.
EnvironmentFile=-/etc/${id}.env
Restart=on-failure
RestartSec=5
KillMode=mixed
TimeoutStopSec=${STOP_SECONDS}
NoNewPrivileges=yes
PrivateTmp=yes
ProtectHome=yes
ProtectSystem=strict

[Install]
WantedBy=multi-user.target
`;

/** Returns the files that run a project under Docker or systemd, by path. */
export function deploymentFilesOf(game: string): Record<string, string> {
  const id = game.toLowerCase();
  return {
    Dockerfile: dockerfile(id),
    '.dockerignore': 'node_modules\narenakit-data\n.git\n.npmrc\n*.env\n',
    [`${id}.service`]: unit(id),
  };
}
