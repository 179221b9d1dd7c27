# n8n with this package and the practice bank, reachable from this computer only.
# Make the package first (npm ci && npm pack), then run: docker compose up
name: n8n-nedbank

services:
  # Puts the package into n8n's folder, and ends.
  install:
    image: node:24-alpine
    working_dir: /source
    environment:
      NODES: /home/node/.n8n/nodes
      OWNER: '1000:1000'
    command:
      - sh
      - -ec
      - |
        version=$$(node -p "require('./package.json').version")
        mkdir -p "$$NODES"
        npm install --prefix "$$NODES" --legacy-peer-deps --no-package-lock "./n8n-nodes-nedbank-$$version.tgz"
        chown -R "$$OWNER" "$$NODES/.."
    volumes:
      - .:/source:ro
      - n8n:/home/node/.n8n

  n8n:
    image: n8nio/n8n:${N8N_VERSION:-2.41.1}
    restart: unless-stopped
    depends_on:
      install:
        condition: service_completed_successfully
    environment:
      # From n8n 3.0, a package that n8n has not verified loads only with this.
      N8N_UNVERIFIED_PACKAGES_ENABLED: 'true'
      GENERIC_TIMEZONE: Africa/Johannesburg
    ports:
      - 127.0.0.1:5678:5678
      # The practice bank's, which shares this container's network.
      - 127.0.0.1:4010:4010
    volumes:
      - n8n:/home/node/.n8n

  # At 127.0.0.1:4010 for n8n and your browser alike. Remove it when you go live.
  bank:
    image: node:24-alpine
    restart: unless-stopped
    user: node
    network_mode: service:n8n
    working_dir: /home/node/.n8n/nodes/node_modules/n8n-nodes-nedbank
    command: [node, dist/practice-bank.cjs, --listen, 0.0.0.0]
    volumes:
      - n8n:/home/node/.n8n:ro

volumes:
  n8n:
