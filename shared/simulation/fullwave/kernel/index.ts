// AssemblyScript. It holds no static data, as every thread instantiates it over one shared memory.
//
// Four neighbouring nodes along x make a block. A field block is Vx Vy Vz Ix Iy Iz (96 bytes), and a coefficient block
// is flux, charge and keep for x, y and z (144 bytes), so one pointer with constant offsets reaches all of a block.
// Vy and Iy are per unit length. That takes the cell's length in y out of the coefficients, so planes can share them.
// A dispersive row has decay and gain too (240 bytes a block), and three stored currents (48 bytes).

/** Each block's currents, then at once its voltages. The kind of row is a type, so each is compiled without a branch. */
function stepRow<Kind>(
  here: usize,
  c: usize,
  stored: usize,
  rowBytes: usize,
  planeBytes: usize,
  perCell: v128,
  perDual: v128,
): void {
  const isDispersive = isFloat<Kind>();
  let iyBefore = f32x4.splat(0);
  let izBefore = f32x4.splat(0);
  for (const end = here + rowBytes; here < end; here += 96, c += isDispersive ? 240 : 144) {
    const nextY = here + planeBytes;
    const nextZ = here + rowBytes;
    const vx = v128.load(here, 0);
    const vy = v128.load(here, 16);
    const vz = v128.load(here, 32);
    const vyNextX = v128.shuffle<f32>(vy, v128.load(here, 112), 1, 2, 3, 4);
    const vzNextX = v128.shuffle<f32>(vz, v128.load(here, 128), 1, 2, 3, 4);

    const vzSlope = f32x4.mul(f32x4.sub(v128.load(nextY, 32), vz), perCell);
    const curlX = f32x4.sub(vzSlope, f32x4.sub(v128.load(nextZ, 16), vy));
    const ix = f32x4.sub(v128.load(here, 48), f32x4.mul(v128.load(c, 0), curlX));
    v128.store(here, ix, 48);
    const curlY = f32x4.sub(f32x4.sub(v128.load(nextZ, 0), vx), f32x4.sub(vzNextX, vz));
    const iy = f32x4.sub(v128.load(here, 64), f32x4.mul(v128.load(c, 16), curlY));
    v128.store(here, iy, 64);
    const vxSlope = f32x4.mul(f32x4.sub(v128.load(nextY, 0), vx), perCell);
    const curlZ = f32x4.sub(f32x4.sub(vyNextX, vy), vxSlope);
    const iz = f32x4.sub(v128.load(here, 80), f32x4.mul(v128.load(c, 32), curlZ));
    v128.store(here, iz, 80);

    const lastY = here - planeBytes;
    const lastZ = here - rowBytes;
    // Each voltage is stored before the next is begun, which keeps the compiler from running out of registers.
    const izSlope = f32x4.mul(f32x4.sub(iz, v128.load(lastY, 80)), perDual);
    let loopX = f32x4.sub(izSlope, f32x4.sub(iy, v128.load(lastZ, 64)));
    if (isDispersive) loopX = f32x4.sub(loopX, v128.load(stored, 0));
    const newX = f32x4.add(f32x4.mul(v128.load(c, 96), vx), f32x4.mul(v128.load(c, 48), loopX));
    v128.store(here, newX, 0);
    if (isDispersive) {
      const gained = f32x4.mul(v128.load(c, 192), f32x4.add(newX, vx));
      v128.store(stored, f32x4.add(f32x4.mul(v128.load(c, 144), v128.load(stored, 0)), gained), 0);
    }

    const izLastX = v128.shuffle<f32>(izBefore, iz, 3, 4, 5, 6);
    let loopY = f32x4.sub(f32x4.sub(ix, v128.load(lastZ, 48)), f32x4.sub(iz, izLastX));
    if (isDispersive) loopY = f32x4.sub(loopY, v128.load(stored, 16));
    const newY = f32x4.add(f32x4.mul(v128.load(c, 112), vy), f32x4.mul(v128.load(c, 64), loopY));
    v128.store(here, newY, 16);
    if (isDispersive) {
      const gained = f32x4.mul(v128.load(c, 208), f32x4.add(newY, vy));
      v128.store(stored, f32x4.add(f32x4.mul(v128.load(c, 160), v128.load(stored, 16)), gained), 16);
    }

    const iyLastX = v128.shuffle<f32>(iyBefore, iy, 3, 4, 5, 6);
    const ixSlope = f32x4.mul(f32x4.sub(ix, v128.load(lastY, 48)), perDual);
    let loopZ = f32x4.sub(f32x4.sub(iy, iyLastX), ixSlope);
    if (isDispersive) loopZ = f32x4.sub(loopZ, v128.load(stored, 32));
    const newZ = f32x4.add(f32x4.mul(v128.load(c, 128), vz), f32x4.mul(v128.load(c, 80), loopZ));
    v128.store(here, newZ, 32);
    if (isDispersive) {
      const gained = f32x4.mul(v128.load(c, 224), f32x4.add(newZ, vz));
      v128.store(stored, f32x4.add(f32x4.mul(v128.load(c, 176), v128.load(stored, 32)), gained), 32);
    }
    if (isDispersive) stored += 48;
    iyBefore = iy;
    izBefore = iz;
  }
}

type Plain = i32;
type Dispersive = f32;

/**
 * One whole time step of one plane of constant y. `table` holds 1 / cell length and 1 / dual length in y, and then for
 * each row the address of its coefficients and of its stored currents, or zero.
 */
export function stepPlane(fields: usize, table: usize, rowBytes: usize, planeBytes: usize): void {
  const perCell = v128.load32_splat(table, 0);
  const perDual = v128.load32_splat(table, 4);
  for (let here = fields, row = table + 8; here < fields + planeBytes; here += rowBytes, row += 8) {
    const stored = load<usize>(row, 4);
    if (stored === 0) stepRow<Plain>(here, load<usize>(row), 0, rowBytes, planeBytes, perCell, perDual);
    else stepRow<Dispersive>(here, load<usize>(row), stored, rowBytes, planeBytes, perCell, perDual);
  }
}
