// Whoever is active has a stake.
pragma solidity >=0.8.0;

contract Stakes {
    struct Member { bool active; uint stake; }
    mapping(address => Member) members;

    function join(address who, uint stake) public {
        require(stake >= 32);
        members[who] = Member(true, stake);
    }

    function leave(address who) public {
        members[who] = Member(false, 0);
    }

    function check(address who) public view {
        assert(!members[who].active || members[who].stake >= 32); // holds
        assert(members[who].stake != 32); // fails
    }
}
