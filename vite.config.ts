import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { offline } from './scripts/offline-plugin.ts';

export default defineConfig({
  // Relative addresses let the site run from any host and sub-path.
  base: './',
  plugins: [react(), offline()],
  worker: { format: 'es' },
  // jsPDF would load these only for features that we do not use.
  build: { target: 'es2023', rolldownOptions: { external: ['canvg', 'dompurify', 'html2canvas'] } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
