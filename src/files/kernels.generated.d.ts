/** The kernels' WebAssembly, in base64. `scripts/kernels.ts` writes the module. */
export const KERNELS: string;
