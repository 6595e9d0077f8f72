import fc from 'fast-check'

// Every run tries the same cases; set SEED to try others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 50 })
