# Cleans up after a linearize that was killed outright. Its input is a pipe from linearize, with a line "+ PID" for each
# solver that starts and "- PID" for each that ends. The pipe closes when linearize does. $1 is the solvers' folder.
trap '' INT TERM HUP
live=' '
while read -r sign pid; do
    case $sign in
        +) live="$live$pid " ;;
        -) live="${live%% "$pid" *} ${live#* "$pid" }" ;;
        *) exit ;;
    esac
done
for pid in $live; do kill -9 "$pid"; done
grep -lsF "LINEARIZE_RUN=$1/" /proc/[0-9]*/environ | while IFS=/ read -r _ _ pid _; do kill -9 "$pid"; done
rm -rf -- "$1"
