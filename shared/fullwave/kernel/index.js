"use strict";
// AssemblyScript. It holds no static data, as every thread instantiates it over one shared memory.
//
// Four neighbouring nodes along x make a block. A field block is Vx Vy Vz Ix Iy Iz (96 bytes), and a coefficient block
// is flux, charge and keep for x, y and z (144 bytes), so one pointer with constant offsets reaches all of a block.
Object.defineProperty(exports, "__esModule", { value: true });
exports.stepPlane = stepPlane;
/** One whole time step of one plane of constant y: each block's currents, then at once its voltages. */
function stepPlane(fields, coefficients, rowBytes, planeBytes) {
    let iyBefore = f32x4.splat(0);
    let izBefore = f32x4.splat(0);
    let vy = v128.load(fields, 16);
    let vz = v128.load(fields, 32);
    const end = fields + planeBytes;
    for (let here = fields, c = coefficients; here < end; here += 96, c += 144) {
        const nextY = here + planeBytes;
        const nextZ = here + rowBytes;
        const vx = v128.load(here, 0);
        const vyAfter = v128.load(here, 112);
        const vzAfter = v128.load(here, 128);
        const vyNextX = v128.shuffle(vy, vyAfter, 1, 2, 3, 4);
        const vzNextX = v128.shuffle(vz, vzAfter, 1, 2, 3, 4);
        const curlX = f32x4.sub(f32x4.sub(v128.load(nextY, 32), vz), f32x4.sub(v128.load(nextZ, 16), vy));
        const ix = f32x4.sub(v128.load(here, 48), f32x4.mul(v128.load(c, 0), curlX));
        v128.store(here, ix, 48);
        const curlY = f32x4.sub(f32x4.sub(v128.load(nextZ, 0), vx), f32x4.sub(vzNextX, vz));
        const iy = f32x4.sub(v128.load(here, 64), f32x4.mul(v128.load(c, 16), curlY));
        v128.store(here, iy, 64);
        const curlZ = f32x4.sub(f32x4.sub(vyNextX, vy), f32x4.sub(v128.load(nextY, 0), vx));
        const iz = f32x4.sub(v128.load(here, 80), f32x4.mul(v128.load(c, 32), curlZ));
        v128.store(here, iz, 80);
        const lastY = here - planeBytes;
        const lastZ = here - rowBytes;
        const loopX = f32x4.sub(f32x4.sub(iz, v128.load(lastY, 80)), f32x4.sub(iy, v128.load(lastZ, 64)));
        v128.store(here, f32x4.add(f32x4.mul(v128.load(c, 96), vx), f32x4.mul(v128.load(c, 48), loopX)), 0);
        const izLastX = v128.shuffle(izBefore, iz, 3, 4, 5, 6);
        const loopY = f32x4.sub(f32x4.sub(ix, v128.load(lastZ, 48)), f32x4.sub(iz, izLastX));
        v128.store(here, f32x4.add(f32x4.mul(v128.load(c, 112), vy), f32x4.mul(v128.load(c, 64), loopY)), 16);
        const iyLastX = v128.shuffle(iyBefore, iy, 3, 4, 5, 6);
        const loopZ = f32x4.sub(f32x4.sub(iy, iyLastX), f32x4.sub(ix, v128.load(lastY, 48)));
        v128.store(here, f32x4.add(f32x4.mul(v128.load(c, 128), vz), f32x4.mul(v128.load(c, 80), loopZ)), 32);
        iyBefore = iy;
        izBefore = iz;
        vy = vyAfter;
        vz = vzAfter;
    }
}
