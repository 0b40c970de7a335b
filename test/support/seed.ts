import fc from 'fast-check';

// Seeded, so that a failure repeats. QUERN_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.QUERN_SEED ?? 1) });
