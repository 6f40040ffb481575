// A counter that stops at its limit.
pragma solidity >=0.8.0;

contract Counter {
    uint count;

    function step() public {
        if (count < 10) count += 1;
    }

    function check() public view {
        assert(count <= 10); // holds
        assert(count < 3); // fails
    }
}
