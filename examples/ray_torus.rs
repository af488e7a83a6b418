//! Draws a torus by ray casting. Each ray meets it where a quartic is zero, and each row of the
//! picture is solved in one call.

use rootwise::small::{self, Roots};

type Vector = [f64; 3];

/// The torus lies about the z axis, with these radii of its ring and of its tube.
const RING: f64 = 1.0;
const TUBE: f64 = 0.4;
const EYE: Vector = [0.0, -4.8, 3.6];
const LIGHT: Vector = [-0.48, -0.36, 0.8];
const COLUMNS: usize = 72;
const ROWS: usize = 26;

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The direction through a character of the picture, which is twice as tall as it is wide.
fn ray(column: usize, row: usize) -> Vector {
    let right = (column as f64 - COLUMNS as f64 / 2.0) * 0.0075;
    let up = (ROWS as f64 / 2.0 - row as f64 - 1.0) * 0.015;
    [right, 0.8 + 0.6 * up, -0.6 + 0.8 * up]
}

/// (|p|² + RING² − TUBE²)² − 4·RING²·(x² + y²) at p = EYE + t·direction, highest power of t first.
fn quartic(direction: Vector) -> [f64; 5] {
    let (a, b) = (dot(direction, direction), 2.0 * dot(EYE, direction));
    let c = dot(EYE, EYE) + RING * RING - TUBE * TUBE;
    let flat = |u: Vector, v: Vector| 4.0 * RING * RING * (u[0] * v[0] + u[1] * v[1]);
    [
        a * a,
        2.0 * a * b,
        b * b + 2.0 * a * c - flat(direction, direction),
        2.0 * b * c - 2.0 * flat(EYE, direction),
        c * c - flat(EYE, EYE),
    ]
}

/// How bright the torus is at a point on it.
fn shade([x, y, z]: Vector) -> char {
    let outwards = 1.0 - RING / x.hypot(y);
    let normal = [x * outwards / TUBE, y * outwards / TUBE, z / TUBE];
    let levels = b".:-=+*#%@";
    levels[(dot(normal, LIGHT).clamp(0.0, 0.999) * levels.len() as f64) as usize].into()
}

fn main() -> Result<(), rootwise::Error> {
    let mut roots = [Roots::default(); COLUMNS];
    for row in 0..ROWS {
        let rays: [Vector; COLUMNS] = std::array::from_fn(|column| ray(column, row));
        small::fast_slice(&rays.map(quartic), &mut roots)?;
        // Real roots come in ascending order, so the first positive one is the nearest hit.
        let pixel = |(ray, roots): (&Vector, &Roots)| match roots.real().find(|&t| t > 0.0) {
            Some(t) => shade([0, 1, 2].map(|k| EYE[k] + t * ray[k])),
            None => ' ',
        };
        let line: String = rays.iter().zip(&roots).map(pixel).collect();
        println!("{}", line.trim_end());
    }
    Ok(())
}
