// Steps of four and six keep a number even.
pragma solidity >=0.8.0;

contract Parity {
    uint level;

    function little() public {
        level += 4;
    }

    function much() public {
        level += 6;
    }

    function check() public view {
        assert(level != 100001); // holds
        assert(level != 10); // fails
    }
}
