import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { offline } from './scripts/offline-plugin.ts';

export default defineConfig({
  // Relative addresses let the site run from any host and sub-path.
  base: './',
  plugins: [react(), offline()],
  // Lazy chunks must not import the worker's own file, which Safari would run a second time.
  worker: {
    format: 'es',
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: 'core', test: /src[\\/]/, tags: ['$initial'] }] } },
    },
  },
  build: { target: 'es2023', rolldownOptions: { external: ['canvg', 'dompurify', 'html2canvas'] } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/browser/announce-skip.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
