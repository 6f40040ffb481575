// A lock that is free between calls.
pragma solidity >=0.8.0;

contract Lock {
    bool locked;
    uint calls;

    function work() public {
        assert(!locked); // holds
        locked = true;
        calls++;
        locked = false;
    }

    function check() public view {
        assert(calls < 2); // fails
    }
}
