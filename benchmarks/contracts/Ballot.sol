// Yes and no add up to the votes cast.
pragma solidity >=0.8.0;

contract Ballot {
    uint yes;
    uint no;
    uint cast;

    function vote(bool agree) public {
        if (agree) yes++;
        else no++;
        cast++;
    }

    function check() public view {
        assert(yes + no == cast); // holds
        assert(yes <= no + 1); // fails
    }
}
