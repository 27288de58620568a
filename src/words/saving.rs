//! Saving the dictionary, and the words that a saved file uses.

use crate::forth::builtin::{Topic, word};

pub static TOPIC: Topic = Topic {
    title: "Saving",
    words: &[
        word(
            "Save-Dict",
            "( \"file\" -- )",
            "Writes all that you have defined, with its current values, as source that INCLUDE loads.",
            ["VARIABLE v 3 v ! Save-Dict class.gw FORGET v INCLUDE class.gw v @ .", "3"],
            |m| {
                let path = m.parse_path()?;
                m.save_dictionary(&m.path_from_source(&path))
            },
        ),
        word(
            "Dictionary-Format",
            "( \"version\" -- )",
            "Heads a saved dictionary. After it, name#2 is the file's second word of that name, and name#0 the system's.",
            ["Dictionary-Format 1 : n 1 ; : n 2 ; n#1 .", "1"],
            |m| {
                let version = m.parse_name()?;
                m.begin_saved(&version)
            },
        ),
        word(
            "Label",
            "( x \"label\" -- )",
            "In a saved dictionary, lets the rest of the file refer to x.",
            ["Dictionary-Format 1 [: 5 ;] Label xt#n1 xt#n1 EXECUTE .", "5"],
            |m| {
                let (cell, label) = (m.pop()?, m.parse_name()?);
                m.set_label(&label, cell)
            },
        ),
        word(
            "Part",
            "( xt1 n -- xt2 )",
            "The nth quotation or DOES> part of a word, from 1.",
            [": t [: 5 ;] [: 6 ;] ; ' t 2 Part EXECUTE .", "6"],
            |m| {
                let (position, whole) = (m.pop_count()?, m.pop_word()?);
                m.push(m.part_of(whole, position)?.token())
            },
        ),
        word(
            "Set-Does",
            "( xt -- )",
            "Makes the word that CREATE just made run xt, after pushing its address.",
            ["CREATE n 4 , ' @ Set-Does n .", "4"],
            |m| {
                let part = m.pop_word()?;
                m.set_does(part)
            },
        ),
        word(
            "Fill-Block",
            "( addr1 addr2 -- )",
            "Moves the data space from addr1 to HERE into the block at addr2.",
            ["8 ALLOCATE THROW HERE 7 , OVER Fill-Block @ .", "7"],
            |m| {
                let (block, start) = (m.pop_address()?, m.pop_address()?);
                m.fill_block(start, block)
            },
        ),
        word(
            "\\|",
            "( \"text\" -- )",
            "Adds a line to the text that SEE shows for the last definition.",
            [": t 6 ; S\" \\| : t [ n ] LITERAL ;\" EVALUATE SEE t", ": t [ n ] LITERAL ;"],
            |m| {
                let line = m.parse_rest_of_line()?;
                m.add_original_line(&line);
                Ok(())
            },
        ),
    ],
};
