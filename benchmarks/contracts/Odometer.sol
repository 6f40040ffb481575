// Two counters that move together, by different strides.
pragma solidity >=0.8.0;

contract Odometer {
    uint rounds;
    uint distance;

    function step() public {
        rounds += 1;
        distance += 7;
    }

    function check() public view {
        assert(distance != 5000); // holds
        assert(distance != 21); // fails
    }
}
