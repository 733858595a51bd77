import { InputError } from "../../base/errors";
import { kernelBase64 } from "./binary.generated";

/** The functions of assembly/. Addresses are in bytes. */
interface Kernel {
  memory: WebAssembly.Memory;
  extendAdd(
    front: number,
    m: number,
    update: number,
    size: number,
    rows: number,
    cols: number,
    symmetric: boolean,
  ): void;
  extractUpdate(target: number, front: number, m: number, pivots: number, symmetric: boolean): void;
  packUpperRows(front: number, m: number, pivots: number): void;
  factorSymmetric(
    front: number,
    m: number,
    candidates: number,
    names: number,
    inverse: number,
    work: number,
    threshold: number,
  ): number;
  factorGeneral(
    front: number,
    m: number,
    candidates: number,
    rows: number,
    cols: number,
    inverse: number,
    work: number,
    threshold: number,
  ): number;
  forward(front: number, m: number, pivots: number, rows: number, y: number, work: number): void;
  backward(
    front: number,
    m: number,
    pivots: number,
    rows: number,
    cols: number,
    inverse: number,
    y: number,
    x: number,
    work: number,
    symmetric: boolean,
  ): void;
}

const PAGE = 65536;
const FIRST_FREE_BYTE = 1024;

/** Bytes of scratch space that the kernel needs for a front of size m: three panels of up to 64 columns, and a margin. */
export const scratchBytes = (m: number): number => 8 * 197 * (m + 4);

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(kernelBase64), (letter) => letter.charCodeAt(0)));
  } catch {
    throw new InputError(
      "The solver needs WebAssembly with SIMD, which is missing or switched off here: use a current browser, and allow this site in any lockdown mode.",
    );
  }
}

/** An instance of the kernel with a memory of its own, which is freed with this object. */
export class Heap {
  readonly kernel: Kernel;
  /** Views of the whole memory. They are replaced when it grows. */
  reals = new Float64Array(0);
  integers = new Int32Array(0);
  /** The first free byte. */
  top = FIRST_FREE_BYTE;

  constructor() {
    compiled ??= compile();
    this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
  }

  clear(): void {
    this.top = FIRST_FREE_BYTE;
  }

  allocate(bytes: number): number {
    const address = Math.ceil(this.top / 16) * 16;
    this.top = address + bytes;
    this.reserve(0);
    return address;
  }

  /** Makes sure that this many bytes can be allocated without the memory growing again. */
  reserve(bytes: number): void {
    if (this.top + bytes <= this.reals.byteLength) return;
    const { memory } = this.kernel;
    try {
      memory.grow(Math.ceil((1.1 * (this.top + bytes) - memory.buffer.byteLength) / PAGE));
    } catch {
      throw new InputError("The solver ran out of memory: use fewer cells or a lower order.");
    }
    this.reals = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }
}
