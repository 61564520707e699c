//! Patterns of about a hundred symbols with unions and repeats.

/// A name, the pattern, a string that matches it, and the text to plant that in.
pub const OPERATORS: [(&str, &str, &str, &str); 6] = [
    (
        "invoice",
        r"(your|the) invoice (number|no\.) [A-Z]{3}-[0-9]{4}-[0-9]+ is (overdue|outstanding) by [0-9]+ days, please (remit|send) (the )?payment",
        "your invoice number ABC-2041-77 is overdue by 12 days, please remit the payment",
        "English",
    ),
    (
        "licence",
        "(permission|licen[cs]e) is (hereby )?granted,? free of charge,? to any (person|party) (obtaining|receiving) a copy of (this|the) (software|work)",
        "permission is hereby granted, free of charge, to any person obtaining a copy of this software",
        "English",
    ),
    (
        "log line",
        r"[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:]{8} (ERROR|WARN) connection to [a-z]+(\.[a-z]+)+ (refused|timed out) after [0-9]+ (retries|attempts); giving up",
        "2026-03-14 09:26:53 ERROR connection to db.example.org timed out after 5 retries; giving up",
        "English",
    ),
    (
        "citation",
        r"([A-Z][a-z]+, )+and [A-Z][a-z]+ \((19|20)[0-9]{2}\), (Proceedings|Journal) of the [A-Za-z ]+ (Society|Association), (volume|pages) [0-9]+(-[0-9]+)?",
        "Smith, Jones, and Brown (1998), Proceedings of the Royal Statistical Society, pages 112-130",
        "English",
    ),
    (
        "greeting",
        "(thank you|many thanks) (very much )?for (your|the) (letter|message|order) of .{5,20}, which (we|I) have (now )?(received|read) with (great )?(interest|pleasure)",
        "thank you very much for your letter of 3 March, which we have now received with great interest",
        "English",
    ),
    (
        "amplicon",
        "GTGCCAGC[AC]GCCGCGGTAATACG[GT]AGGGTGCAAGCGTT(AATCGG|GTCCGG)AATTACTGGGCGTAAAG(CA)+GCAGGCGGTT(TGT|GTTAAGT)?CAGATGTGAAATCCCCGGGCTCAACCTGG",
        "GTGCCAGCAGCCGCGGTAATACGGAGGGTGCAAGCGTTAATCGGAATTACTGGGCGTAAAGCACACAGCAGGCGGTTTGTCAGATGTGAAATCCCCGGGCTCAACCTGG",
        "DNA",
    ),
];
