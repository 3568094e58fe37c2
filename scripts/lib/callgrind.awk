# Turns the dumps of `tern-bench count` into instructions per draw: the difference between two draw counts.
# Prints tab-separated lines of scene, author, owner, instructions and function. The owners are:
#   tern    the program's code outside the lines of tests/bench, and all that it calls in the C and C++ libraries
#   loop    the lines of tests/bench
#   driver  all the rest, on every thread
# The dumps must come from --compress-strings=no --compress-pos=no.

function add(owner, name, cost) {
    costs[run "\t" owner "\t" name] += sign * cost
    costs[run "\tdriver\tall"] -= sign * cost
}

function value() {
    return substr($0, index($0, "=") + 1)
}

# Each run dumps its larger frame first.
/^desc: Trigger: Client Request: / {
    run = $5 "\t" $6
    sign = (run in draws) ? -1 : 1
    draws[run] += sign * $7
}
/^totals: / { costs[run "\tdriver\tall"] += sign * $2 }
/^ob=/ { object = value() }
/^f[lie]=/ { file = value() }
/^fn=/ { caller = value() }
/^cob=/ { callee_object = value() }
/^cfn=/ { callee = value() }
/^calls=/ { is_call = 1 }

/^[0-9]/ {
    if (object ~ /\/tern-bench$/) {
        owner = file ~ /tests\/bench\/[^\/]*(\/[^\/]*)?\.[ch]pp$/ && file !~ /\.tern\.hpp$/ ? "loop" : "tern"
        if (!is_call) {
            add(owner, caller, $2)
        } else if (callee_object ~ /\/(libc|libm|libstdc\+\+|libgcc_s|libpthread|ld-linux[^\/]*)\.so/) {
            add("tern", callee " from " caller, $2)
        }
    }
    is_call = 0
    callee_object = ""
}

END {
    for (key in costs) {
        split(key, field, "\t")
        cost = costs[key] / draws[field[1] "\t" field[2]]
        if (cost != 0) {
            printf "%s\t%s\t%s\t%.3f\t%s\n", field[1], field[2], field[3], cost, field[4]
        }
    }
}
