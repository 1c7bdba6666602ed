import fc from 'fast-check'

// Property tests repeat exactly; PROPERTY_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1993) })
