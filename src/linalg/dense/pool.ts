// A typed array with its own buffer costs far more to create than a small matrix costs to multiply. Short arrays are
// therefore views of a shared slab, which the garbage collector frees with its last view. Never transfer their buffer.
const SLAB_LENGTH = 1 << 13;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;
let total = 0;

/** A zeroed array for the work on one cell. */
export function allocate(length: number): Float64Array {
  total += 8 * length;
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    used = 0;
  }
  const view = new Float64Array(slab, 8 * used, length);
  used += length;
  return view;
}

/** Bytes handed out so far: the difference of two readings bounds what the objects made in between keep alive. */
export const allocatedBytes = (): number => total;
