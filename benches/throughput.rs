//! maxmunch beside logos on every input, measured by criterion.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for input in maxmunch_benches::inputs::all() {
        let mut group = criterion.benchmark_group(input.title());
        group
            .throughput(Throughput::Bytes(input.text.len() as u64))
            .sampling_mode(SamplingMode::Flat);
        let grammar = input.grammar;
        for (name, run) in
            [("maxmunch", grammar.direct), ("logos", grammar.logos), ("stream", grammar.stream)]
        {
            group.bench_function(name, |bencher| bencher.iter(|| run(black_box(&input.text))));
        }
    }
    criterion.final_summary();
}
