use super::*;
use crate::coefficient::finite::large_primes;
use crate::random::Random;

const MODULI: [u64; 7] = [0, 2, 3, 7, 32003, (1 << 32) + 15, u64::MAX - 58];

fn sample(ring: &Sparse, terms: u64, degree: u64, words: u64, random: &mut Random) -> Sparse {
    loop {
        let f = ring.collect((0..terms).map(|_| {
            let exponents = (0..ring.variables).map(|_| random.below(degree + 1)).collect();
            let small = IBig::from(random.below(19)) - 9;
            (exponents, (0..words).fold(small, |c, _| (c << 64) + random.word()))
        }));
        if !f.is_zero() {
            return f;
        }
    }
}

fn naive_product(a: &Sparse, b: &Sparse) -> Sparse {
    let row = |(e, x): (&[u64], &IBig)| -> Vec<_> {
        b.terms().map(|(f, y)| (e.iter().zip(f).map(|(i, j)| i + j).collect(), x * y)).collect()
    };
    a.collect(a.terms().flat_map(row))
}

/// The gcd by primitive remainder sequences, up to a constant, in the variables from `v` on.
fn naive_gcd(a: &Sparse, b: &Sparse, v: usize) -> Sparse {
    if a.is_zero() || b.is_zero() {
        return a.add(b).primitive();
    } else if v == a.variables {
        return a.one();
    }
    let content = |f: &Sparse| f.coefficients_in(v).iter().fold(f.empty(), |g, (_, c)| naive_gcd(&g, c, v + 1));
    let common = naive_gcd(&content(a), &content(b), v + 1);
    let primitive = |f: Sparse| if f.is_zero() { f } else { f.divide(&content(&f)).unwrap().primitive() };
    let (mut a, mut b) = (primitive(a.clone()), primitive(b.clone()));
    while let Some((low, theirs)) = b.coefficients_in(v).first() {
        while let Some((high, ours)) = a.coefficients_in(v).first().filter(|(high, _)| high >= low) {
            a = a.multiply(theirs).subtract(&b.multiply(ours).multiply(&a.variable(v).power(high - low)));
        }
        (a, b) = (b, primitive(a));
    }
    a.multiply(&common).primitive()
}

#[test]
fn products_and_quotients_agree_with_the_naive_ones() {
    let mut random = Random::new(1);
    for round in 0..420 {
        let ring = Sparse::zero([1, 2, 3, 12][round % 4], MODULI[round % 7]);
        let degree = [3, 3, 1 << 20][round % 3];
        let [a, b] = [(); 2].map(|()| sample(&ring, 1 + random.below(12), degree, random.below(4), &mut random));
        let product = a.multiply(&b);
        assert_eq!(product, naive_product(&a, &b));
        assert_eq!(product.divide(&b), Some(a));
        if !b.is_constant() {
            assert_eq!(product.add(&ring.one()).divide(&b), None);
        }
    }
}

#[test]
fn a_quotient_may_be_much_taller_than_the_dividend() {
    let ring = Sparse::zero(1, 0);
    let [dividend, divisor] = [50, 1].map(|e| ring.variable(0).power(e).subtract(&ring.one()).power(20));
    assert_eq!(dividend.divide(&divisor).unwrap().multiply(&divisor), dividend);
}

#[test]
fn gcds_agree_with_remainder_sequences() {
    let mut random = Random::new(2);
    for round in 0..840 {
        let ring = Sparse::zero(1 + round % 3, MODULI[round % 7]);
        let mut part = || sample(&ring, 1 + random.below(3), 1 + random.below(2), random.below(5) / 4, &mut random);
        let common = part().multiply(&part());
        let (a, b) = (part().multiply(&common), part().multiply(&common));
        let (gcd, x, y) = a.gcd(&b);
        assert_eq!((gcd.multiply(&x), gcd.multiply(&y)), (a.clone(), b.clone()));
        assert!(gcd.unit().is_one() && x.content_with(y.content_with(IBig::ZERO)).is_one());
        assert_eq!(gcd.primitive(), naive_gcd(&a, &b, 0), "{a:?} {b:?}");
    }
}

#[test]
fn gcds_of_thousands_of_terms() {
    let mut random = Random::new(3);
    for (variables, modulus, terms, degree) in [(3, 0, 200, 6), (9, 0, 40, 3), (4, 32003, 50, 5), (2, 2, 30, 12)] {
        let ring = Sparse::zero(variables, modulus);
        let [common, x] = [(); 2].map(|()| sample(&ring, terms, degree, 0, &mut random).primitive());
        let y = x.multiply(&ring.variable(0)).add(&ring.one());
        let (a, b) = (common.multiply(&x), common.multiply(&y));
        assert!(a.len() > 1000 || modulus == 2);
        assert_eq!(a.gcd(&b), (common, x, y));
    }
}

#[test]
fn gcds_survive_unlucky_primes() {
    let ring = Sparse::zero(2, 0);
    let (x, y) = (ring.variable(0), ring.variable(1));
    let unlucky = ring.constant(large_primes().take(3).map(IBig::from).product());
    let line = x.add(&y).add(&ring.one());
    for common in [x.multiply(&y).add(&unlucky), x.multiply(&y).multiply(&unlucky).add(&ring.one()), ring.one()] {
        assert_eq!(common.multiply(&line).gcd(&common.multiply(&line.add(&unlucky))).0, common);
    }
}
