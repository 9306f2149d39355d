//! Writes a whole file.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::print::Printer;
use super::{numbers, string};
use crate::format::WriteOptions;
use crate::format::parallel::in_order;
use crate::model::{InstanceId, Model};

const RECORDS_PER_JOB: usize = 4096;

pub(in crate::format) fn write(
    model: &Model,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    let numbers = numbers::for_writing(&model.instances, 0, &FxHashSet::default());
    let printer = Printer::new(model, numbers);
    out.write_all(header(options).as_bytes())?;
    let print = |job: usize| -> io::Result<String> {
        let records = job * RECORDS_PER_JOB..model.len().min((job + 1) * RECORDS_PER_JOB);
        let mut text = String::with_capacity(80 * records.len());
        for id in records {
            printer.record(InstanceId(id as u32), &mut text)?;
            text.push('\n');
        }
        Ok(text)
    };
    let jobs = model.len().div_ceil(RECORDS_PER_JOB);
    in_order(jobs, print, |text| out.write_all(text?.as_bytes()))?;
    out.write_all(b"ENDSEC;\nEND-ISO-10303-21;\n")
}

fn header(options: &WriteOptions) -> String {
    let mut schema = String::new();
    string::encode(&options.file_schema.to_ascii_uppercase(), &mut schema);
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','{}',(''),(''),'stepmap {}','','');\n\
         FILE_SCHEMA(({schema}));\nENDSEC;\nDATA;\n",
        time_stamp(options.timestamp),
        env!("CARGO_PKG_VERSION"),
    )
}

/// ISO 8601, in UTC, kept within the years that have four digits.
pub(super) fn time_stamp(seconds: i64) -> String {
    const END_OF_9999: i64 = 253_402_300_799;
    let seconds = seconds.clamp(0, END_OF_9999);
    let (mut day, time) = (seconds / 86_400, seconds % 86_400);
    let (mut year, mut month) = (1970, 1);
    loop {
        let length = match month {
            2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < length {
            break;
        }
        (day, year, month) = (day - length, year + month / 12, month % 12 + 1);
    }
    let (day, hour, minute, second) = (day + 1, time / 3600, time / 60 % 60, time % 60);
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
}
