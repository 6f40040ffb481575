// No bid is above the best.
pragma solidity >=0.8.0;

contract Auction {
    mapping(address => uint) bids;
    uint best;

    function bid(address who, uint amount) public {
        require(amount > best);
        bids[who] = amount;
        best = amount;
    }

    function check(address who) public view {
        assert(bids[who] <= best); // holds
        assert(bids[who] == 0 || bids[who] == best); // fails
    }
}
