// Every stamp is in the past.
pragma solidity >=0.8.0;

contract Stamps {
    mapping(uint => uint) stamp;
    uint clock;

    function tick() public {
        clock++;
    }

    function touch(uint key) public {
        stamp[key] = clock;
    }

    function check(uint key) public view {
        assert(stamp[key] <= clock); // holds
        assert(stamp[key] + 2 > clock); // fails
    }
}
