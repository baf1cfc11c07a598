/**
 * Random numbers seeded by a name. Each component of a plan draws from a stream of its own, so that two
 * plans that share it see it fail at the same moments, and differ only by their design.
 */
export class Stream {
  private state = 0x811c9dc5 | 0;
  private secondNormal = 0;
  private hasSecondNormal = false;

  constructor(name: string) {
    for (let at = 0; at < name.length; at++) {
      this.state = Math.imul(this.state ^ name.charCodeAt(at), 0x01000193);
    }
  }

  /** Above 0 and below 1, by SplitMix32. */
  uniform(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  }

  exponential(mean: number): number {
    return -mean * Math.log(this.uniform());
  }

  /** A gamma variable of scale 1, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape === 1) return this.exponential(1);
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(-this.exponential(1 / shape));
    const d = shape - 1 / 3;
    for (;;) {
      const normal = this.normal();
      const root = 1 + normal / Math.sqrt(9 * d);
      if (root <= 0) continue;
      const v = root * root * root;
      const square = normal * normal;
      const draw = this.uniform();
      // The first test is a cheap bound of the second, and settles nine draws in ten.
      if (draw < 1 - 0.0331 * square * square || Math.log(draw) < square / 2 + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }

  /** By the polar method, which makes two at a time. */
  private normal(): number {
    this.hasSecondNormal = !this.hasSecondNormal;
    if (!this.hasSecondNormal) return this.secondNormal;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.secondNormal = y * scale;
      return x * scale;
    }
  }
}
