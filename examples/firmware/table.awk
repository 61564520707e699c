# Prints the figures, as `column name value`, in the order of the ceilings, and checks them.

FILENAME == ARGV[1] { figure[$1, $2] = $3; next }
/^#/ || NF == 0 { next }

!rows++ { printf "%-60s %7s %7s %7s  %s\n", "", "k6", "k8", "PikeVM", "budget" }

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
    printf "%-60s %7s %7s %7s  %s%s\n", about, figure["k6", name], figure["k8", name], \
        figure["PikeVM", name], budgets, faults
    if (faults != "") failed = 1
}

END { exit failed }
