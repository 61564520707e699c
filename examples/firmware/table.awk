# Prints the figures, which come as `column name value`, and checks them against the ceilings.
# A name such as `find/HTTP` is one protocol's. Those give `find`, their geometric mean, and
# `worst-find`.

FILENAME == ARGV[1] {
    figure[$1, $2] = $3
    if (split($2, parts, "/") == 2) {
        if (!(parts[2] in known)) { known[parts[2]]; protocols[++count] = parts[2] }
        key = $1 SUBSEP parts[1]
        logs[key] += log($3)
        figure[key] = int(exp(logs[key] / ++terms[key]) + 0.5)
        if ($3 > figure[$1, "worst-" parts[1]] + 0) figure[$1, "worst-" parts[1]] = $3
    }
    next
}
/^#/ || NF == 0 { next }

!rows++ {
    print_protocols()
    format = "%-58s %7s %7s %7s %7s %10s  %s%s\n"
    printf format, "", "k6", "k8", "PikeVM", "DFA", "safe-regex", "budget", ""
}

{
    name = $1; ceiling["k6"] = $2; ceiling["k8"] = $3; budget["k6"] = $4; budget["k8"] = $5
    about = $0
    sub(/^ *([^ ]+ +)([^ ]+ +)([^ ]+ +)([^ ]+ +)([^ ]+ +)/, "", about)
    faults = ""
    for (k in ceiling) {
        if (!((k, name) in figure)) faults = faults "  " k " IS MISSING"
        else if (figure[k, name] + 0 > ceiling[k] + 0) faults = faults "  " k " PASSES " ceiling[k]
        if (budget[k] != "-" && ceiling[k] + 0 > budget[k] + 0) faults = faults "  CEILING OVER BUDGET"
    }
    budgets = $4 == $5 ? ($4 == "-" ? "" : $4) : $4 " / " $5
    printf format, about, figure["k6", name], figure["k8", name], figure["PikeVM", name], \
        figure["DFA", name], figure["safe-regex", name], budgets, faults
    if (faults != "") failed = 1
}

END { exit failed }

function print_protocols(    format, i, p, slower, faults) {
    format = "%-27s %9s %7s %7s %7s %12s %9s%s\n"
    printf format, "instructions a byte, at k6", "is_match", "PikeVM", "find", "PikeVM", \
        "byte a call", "one edit", ""
    for (i = 1; i <= count; i++) {
        p = "/" protocols[i]
        # The PikeVM has no stream, so a stream is held to its is_match.
        slower = is_slower("search" p, "search" p) || is_slower("find" p, "find" p) ||
            is_slower("stream" p, "search" p) || is_slower("bytewise" p, "search" p)
        faults = slower ? "  SLOWER THAN THE PIKEVM" : ""
        printf format, protocols[i], figure["k6", "search" p], figure["PikeVM", "search" p], \
            figure["k6", "find" p], figure["PikeVM", "find" p], figure["k6", "bytewise" p], \
            figure["k6", "edit-search" p], faults
        if (faults != "") failed = 1
    }
    print ""
}

function is_slower(name, theirs) {
    return figure["k6", name] + 0 > figure["PikeVM", theirs] + 0
}
